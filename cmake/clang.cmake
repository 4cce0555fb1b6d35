# The Clang that scripts/packages.txt installs, for the sanitizers and for libc++.
find_program(CMAKE_C_COMPILER NAMES clang-16 clang-19 clang REQUIRED)
find_program(CMAKE_CXX_COMPILER NAMES clang++-16 clang++-19 clang++ REQUIRED)
