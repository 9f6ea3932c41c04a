#!/usr/bin/env bash
# Fuzzes readers under the sanitizers: scripts/fuzz.sh SECONDS [toml | mps | lp | csv]...
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=scripts/common.sh
source "$root/scripts/common.sh"
build=$root/build-fuzz

install_missing "${build_packages[@]}" clang libclang-rt-dev glpk-utils
build_in "$build" fuzz_readers -DCMAKE_CXX_COMPILER=clang++ -DDEAK72_SANITIZE=ON -DDEAK72_FUZZ=ON \
  -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS='-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS'
cd "$build"
cp "$root"/examples/*.{toml,mps,csv} .
glpsol --check --mps transport.mps --wlp transport.lp --wfreemps free.mps >/dev/null
for reader in "${@:2}"; do
  mkdir -p "corpus-$reader"
  cp ./*."$reader" "corpus-$reader"
  cp "$root"/modern/fuzz/seeds/*."$reader" "corpus-$reader"
  for seed in ./*."$reader"; do gzip -nc "$seed" >"corpus-$reader/$seed.gz"; done
  DEAK72_READER=$reader ./fuzz_readers -max_total_time="$1" -max_len=2048 -timeout=10 \
    -artifact_prefix="$reader-" "corpus-$reader"
done
