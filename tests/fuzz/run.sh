#!/bin/bash
# Usage: run.sh SECONDS [LIBFUZZER OPTION...]
# Fuzzes the C entry points and then the reader of text, or FUZZ_TARGETS, under AddressSanitizer and
# each for that long. The corpus is kept in the cache, and an input that fails is written to build/fuzz/.
set -euo pipefail
cd "$(dirname "$0")/../.."
seconds=$1
shift

scripts/packages.sh g++
fuzz=$(scripts/tool.sh cargo-fuzz 0.13.1)
mkdir -p build/fuzz

read -ra targets <<<"${FUZZ_TARGETS:-entry_points text}"
for target in "${targets[@]}"; do
    corpus=${ROOTBOUND_CACHE:-.cache}/fuzz-corpus
    words=()
    if [[ $target == text ]]; then
        corpus+=-text
        words=(-dict=tests/fuzz/text.dict)
    fi
    mkdir -p "$corpus"
    # Sanitizers are a nightly feature, which this variable turns on in a stable compiler. The
    # sanitizer keeps freed pages, and passes libFuzzer's usual 2 GB within half an hour.
    RUSTC_BOOTSTRAP=1 "$fuzz" run --fuzz-dir tests/fuzz --target-dir target/fuzz "$target" "$corpus" -- \
        -max_total_time="$seconds" -max_len=256 -len_control=0 -timeout=60 \
        -rss_limit_mb=8192 -malloc_limit_mb=2048 -artifact_prefix=build/fuzz/ "${words[@]}" "$@"
done
