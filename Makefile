# A front for CMake. Each target first installs the packages that it lacks, and says so.
JOBS ?= $(shell nproc)
PREFIX ?= /usr/local
CMAKE_FLAGS ?=
BENCH ?= proof search stopping study input streets plan transit server

CMAKE = cmake -S . -G Ninja --log-level=WARNING $(CMAKE_FLAGS)
SANITIZED = -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS_DEBUG='-O1 -g1' \
	-DROTEIRO_TESTS=ON -DROTEIRO_WERROR=ON
CTEST = ctest -j $(JOBS) --output-on-failure --no-tests=error --test-dir

.PHONY: all demo test test-asan test-tsan lint fuzz bench reproduce install package clean \
	configure-test configure-asan configure-tsan setup-build setup-test setup-lint
.NOTPARALLEL:

all: setup-build
	$(CMAKE) -B build -DCMAKE_INSTALL_PREFIX=$(PREFIX)
	cmake --build build -j $(JOBS) --target product

demo: all
	build/roteiro solve examples/macao/sites.csv --matrix examples/macao/bus-time.csv

test: setup-test configure-test
	cmake --build build -j $(JOBS)
	$(CTEST) build

test-asan test-tsan: test-%: setup-lint configure-%
	cmake --build build/$* -j $(JOBS)
	$(CTEST) build/$*

lint: setup-lint configure-asan
	scripts/lint

FUZZ_SECONDS ?= 600
fuzz: setup-lint configure-asan
	cmake --build build/asan -j $(JOBS) --target fuzzers
	fuzz/run $(FUZZ_SECONDS)

bench: all
	for name in $(BENCH); do python3 bench/$$name.py || exit; done

reproduce: all
	python3 reproduce/reproduce.py --program build/roteiro --out build/reproduce

install: all
	cmake --install build

# The package uses shared libraries, so that their security updates reach it.
package: setup-build
	$(CMAKE) -B build/package -DCMAKE_INSTALL_PREFIX=/usr -DROTEIRO_STATIC_DEPENDENCIES=OFF
	cmake --build build/package -j $(JOBS) --target product
	cpack --config build/package/CPackConfig.cmake -B build

clean:
	rm -rf build

setup-build setup-test setup-lint: setup-%:
	@scripts/setup $*

configure-test:
	$(CMAKE) -B build -DROTEIRO_TESTS=ON

configure-asan:
	$(CMAKE) -B build/asan $(SANITIZED) -DROTEIRO_SANITIZE=address,undefined -DROTEIRO_FUZZ=ON

configure-tsan:
	$(CMAKE) -B build/tsan $(SANITIZED) -DROTEIRO_SANITIZE=thread
