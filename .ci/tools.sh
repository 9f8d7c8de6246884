# Sourced from the root of the repository: the versions of the checking tools, a PATH that finds what
# install-tools installs, and `snapshot`. A folder is named for its versions, so that a change here takes effect.
# The wheel of msolve 0.10.1, and the other peers' packages in Debian 12. Any other release holds one version of each too.
msolve_wheel_version=10.8.13
debian_12_peers=(Singular:singular=1:4.3.1-p3+ds-2 giac:xcas=1.9.0.35+dfsg2-1.1 mgb:mathicgb=1.0~git20220621-2)
grobx_version=0.73.1
ruff_version=0.17.8
mypy_version=2.5.0
maturin_version=1.16.0
python_test_tools=(pytest==9.2.0 sympy==1.14.0 gmpy2==2.3.2 python-flint==0.9.0)

tools=$PWD/target/ci
msolve=$tools/msolve-$msolve_wheel_version
grobx=$tools/grobx-$grobx_version
linters=$tools/ruff-$ruff_version-mypy-$mypy_version-maturin-$maturin_version
PATH=$msolve/sage_wheels/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin:/usr/sbin
if [ -z "${GROBX_PYTHON:-}" ] && [ -e "$grobx/installed" ]; then export GROBX_PYTHON=$grobx/bin/python; fi

# snapshot DIR: makes a repository of the working tree, so that changes that are not committed yet are tried too.
snapshot() {
  local git=(git --git-dir="$1/.git" --work-tree=. -c user.name=CI -c user.email=ci@localhost -c commit.gpgsign=false)
  rm -rf "$1"
  git init --quiet "$1"
  "${git[@]}" add --all
  "${git[@]}" commit --quiet --no-verify --message=Snapshot
}
