//! Replacing a file whole or not at all. Every result of every command is written through this.

use std::fs::File;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::interrupt::RemovalOnSignal;

/// Whether a file has to be on the disk before it takes the place of the old one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Durability {
    /// Even a loss of power leaves the old content or all of the new one.
    Synced,
    /// For statistics, where waiting for the disk would add to the time that is being measured.
    Cached,
}

/// A new file beside the one that it is to replace. It is removed if it is dropped before [`Self::commit`], or if a
/// signal ends the process.
#[derive(Debug)]
pub struct Replacement {
    draft: NamedTempFile,
    /// Dropped after the draft.
    _removal: RemovalOnSignal,
    path: PathBuf,
}

impl Replacement {
    /// Starts an empty replacement for `path`, which is writable or does not exist. Nobody can open the draft who could
    /// not open the old file.
    pub fn of(path: &Path) -> io::Result<Self> {
        let folder = path.parent().ok_or(ErrorKind::InvalidFilename)?;
        #[cfg_attr(not(unix), expect(unused_variables, reason = "opening it shows that it may be written"))]
        let old = path.is_file().then(|| File::options().write(true).open(path)).transpose()?;
        let mut options = File::options();
        options.write(true).create_new(true);
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, if old.is_some() { 0o600 } else { 0o666 });
        let create = |draft: &Path| Ok((RemovalOnSignal::of(draft)?, options.open(draft)?));
        let ((removal, file), name) =
            tempfile::Builder::new().prefix(".sigbasis-").make_in(folder, create)?.into_parts();
        let replacement = Self { draft: NamedTempFile::from_parts(file, name), _removal: removal, path: path.into() };
        #[cfg(unix)]
        old.iter().try_for_each(|old| copy_access(old, replacement.draft.as_file()))?;
        Ok(replacement)
    }

    /// Where the new content goes.
    pub fn file(&mut self) -> &mut File {
        self.draft.as_file_mut()
    }

    /// Takes the place of the old file.
    pub fn commit(self, durability: Durability) -> io::Result<()> {
        if durability == Durability::Synced {
            self.draft.as_file().sync_data()?;
        }
        self.draft.persist(&self.path).map(drop).map_err(|failure| failure.error)
    }
}

/// Gives `new` the owner, the group and the permissions of `old`. Only root can give a file away, and only a member can
/// give it to a group. Any other group gets no more than everyone had.
#[cfg(unix)]
fn copy_access(old: &File, new: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};

    let metadata = old.metadata()?;
    let mut mode = metadata.mode() & 0o777;
    if fchown(new, None, Some(metadata.gid())).is_err() {
        mode &= 0o707 | mode << 3;
    } else {
        #[cfg(target_os = "linux")]
        copy_access_list(old, new)?;
    }
    new.set_permissions(PermissionsExt::from_mode(mode))?;
    let _ = fchown(new, Some(metadata.uid()), None);
    Ok(())
}

/// Where a file has such a list, the group's bits in its mode are the most that anyone on the list gets.
#[cfg(target_os = "linux")]
fn copy_access_list(old: &File, new: &File) -> io::Result<()> {
    use rustix::fs::{XattrFlags, fgetxattr, fremovexattr, fsetxattr};

    let mut list = vec![0; 1 << 16];
    match fgetxattr(old, ACCESS_LIST, &mut list[..]) {
        Ok(length) => fsetxattr(new, ACCESS_LIST, &list[..length], XattrFlags::empty())?,
        // The folder may have handed one down.
        Err(_) => _ = fremovexattr(new, ACCESS_LIST),
    }
    Ok(())
}

#[cfg(target_os = "linux")]
const ACCESS_LIST: &str = "system.posix_acl_access";

#[cfg(test)]
mod tests {
    use std::fs;
    use std::io::Write;

    use super::*;

    #[test]
    fn only_a_commit_changes_the_file_and_no_draft_stays_behind() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("result");
        let state = || (fs::read_to_string(&path).unwrap(), fs::read_dir(folder.path()).unwrap().count());
        fs::write(&path, "old").unwrap();

        let [mut dropped, mut kept] = [(); 2].map(|()| Replacement::of(&path).unwrap());
        dropped.file().write_all(b"half").unwrap();
        kept.file().write_all(b"new").unwrap();
        drop(dropped);
        assert_eq!(state(), ("old".into(), 2));
        kept.commit(Durability::Synced).unwrap();
        assert_eq!(state(), ("new".into(), 1));
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_draft_is_open_to_just_those_who_could_open_the_old_file() {
        use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};

        use rustix::fs::{XattrFlags, getxattr, setxattr};

        let access = |path: &Path| {
            let (metadata, mut list) = (path.metadata().unwrap(), [0; 64]);
            let _ = getxattr(path, ACCESS_LIST, &mut list[..]);
            (metadata.mode(), metadata.uid(), metadata.gid(), list)
        };
        // Version 2, then tag, permissions and number: the owner, user 77 who may read, the group, the mask, the rest.
        let entries = [[1 | 6 << 16, !0], [2 | 4 << 16, 77], [4, !0], [16 | 4 << 16, !0], [32, !0]];
        let list = Vec::from_iter([&[2], entries.as_flattened()].concat().into_iter().flat_map(u32::to_le_bytes));

        let folder = tempfile::tempdir().unwrap();
        let paths = ["private", "shared", "listed"].map(|name| folder.path().join(name));
        for (path, mode) in paths.iter().zip([0o600, 0o664, 0o640]) {
            fs::write(path, "old").and_then(|()| fs::set_permissions(path, PermissionsExt::from_mode(mode))).unwrap();
            // This takes root, and the lists take a file system that has them.
            let _ = chown(path, Some(1234), Some(5678));
        }
        let _ = setxattr(&paths[2], ACCESS_LIST, &list, XattrFlags::empty());
        let _ = setxattr(folder.path(), "system.posix_acl_default", &list, XattrFlags::empty());
        for path in &paths {
            let (old, replacement) = (access(path), Replacement::of(path).unwrap());
            assert_eq!(access(replacement.draft.path()), old);
            replacement.commit(Durability::Cached).unwrap();
            assert_eq!(access(path), old);
        }
    }
}
