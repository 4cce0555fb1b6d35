#pragma once

#include "convert/writers.h"

namespace frusta {

/// Writes a zip archive of up to 4 GB, with no dates in it. The browser's window has zlib, and not libzip.
class ZipWriter {
public:
    ZipWriter(OutputFile& file, Progress& progress) : file_(file), progress_(progress) {}

    void add(const std::string& name, const std::function<void(Spool&)>& fill);
    void finish();

private:
    OutputFile& file_;
    Progress& progress_;
    std::string directory_;
    std::size_t offset_ = 0, count_ = 0;
};

} // namespace frusta
