#!/usr/bin/env bash
# Installs the package outside the checkout, from a wheel and from a git URL, and tests it there.
#   installed.sh WHEEL        Use it through ./dev python --test.
set -euo pipefail
tests=$(dirname "$(realpath "$0")")
checkout=$(realpath "$tests/../../..")
wheel=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export PYTHONDONTWRITEBYTECODE=1 PIP_NO_INDEX=1 PIP_QUIET=1 PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1

/usr/bin/python3 -m venv from-wheel
from-wheel/bin/pip install "$wheel"
from-wheel/bin/python -W error -m unittest discover -s "$tests"
# A user's type checker sees the types.
echo 'import pidflo; pidflo.check("text")' >mistyped.py
mypy --python-executable from-wheel/bin/python mistyped.py >complaints && exit 1
grep -q 'incompatible type "str"' complaints

# The repository is made of the source distribution, which thereby is tested too.
PYTHONPATH=$checkout/tools/python python3 -c 'import wheel_backend; wheel_backend.build_sdist(".")'
mkdir repository
tar -x -f pidflo-*.tar.gz -C repository --strip-components=1
git -C repository init -q -b main
git -C repository add .
git -C repository -c user.name=test -c user.email=test@example.com commit -qm test
/usr/bin/python3 -m venv from-git
# Optimising would take three times as long.
CMAKE_BUILD_TYPE=None from-git/bin/pip install "git+file://$scratch/repository"
from-git/bin/python -W error -m unittest discover -s "$tests" -p test_package.py
