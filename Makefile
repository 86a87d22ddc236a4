# A front for CMake. See the README for the targets.
JOBS ?= $(shell nproc)
PREFIX ?= /usr/local
CMAKE_FLAGS ?=
CMAKE = cmake -S . -G Ninja --log-level=WARNING $(CMAKE_FLAGS)
SANITIZED = -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS_DEBUG='-O1 -g1' \
	-DROTEIRO_TESTS=ON -DROTEIRO_WERROR=ON

.PHONY: all configure-test configure-asan configure-tsan

all:
	$(CMAKE) -B build
	cmake --build build -j $(JOBS)

configure-test:
	$(CMAKE) -B build -DROTEIRO_TESTS=ON

configure-asan:
	$(CMAKE) -B build/asan $(SANITIZED) -DROTEIRO_SANITIZE=address,undefined -DROTEIRO_FUZZ=ON

configure-tsan:
	$(CMAKE) -B build/tsan $(SANITIZED) -DROTEIRO_SANITIZE=thread
