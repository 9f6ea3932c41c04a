#!/usr/bin/env bash
# Fuzzes readers under the sanitizers: scripts/fuzz.sh SECONDS [toml | mps | lp | csv | fortran | algol]...
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=scripts/common.sh
source "$root/scripts/common.sh"
build=$root/build-fuzz

build_fuzzer() {
  build_in "$build" "$1" -DCMAKE_CXX_COMPILER=clang++ -DDEAK72_SANITIZE=ON -DDEAK72_FUZZ=ON \
    -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS='-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS'
}

seed_reader() {
  cp "$root"/examples/*.{toml,mps,csv} .
  glpsol --check --mps transport.mps --wlp transport.lp --wfreemps free.mps >/dev/null
  cp ./*."$1" "$root"/modern/fuzz/seeds/*."$1" "corpus-$1"
  for seed in ./*."$1"; do gzip -nc "$seed" >"corpus-$1/$seed.gz"; done
}

install_missing "${build_packages[@]}" clang libclang-rt-dev glpk-utils
for reader in "${@:2}"; do
  mkdir -p "$build/corpus-$reader"
  cd "$build"
  if [[ $reader == fortran || $reader == algol ]]; then
    fuzzer=fuzz_$reader
    cp "$root/examples/$reader"/* "$root/emulation/$reader"/fuzz/seeds/* "corpus-$reader"
  else
    fuzzer=fuzz_readers
    seed_reader "$reader"
  fi
  build_fuzzer "$fuzzer"
  DEAK72_READER=$reader "./$fuzzer" -max_total_time="$1" -max_len=2048 -timeout=10 \
    -artifact_prefix="$reader-" "corpus-$reader"
done
