#pragma once

#include "core/io/export/gathering.h"

#include <QTemporaryFile>

namespace midashi {

/// Text that has to wait for its place in a document. Much of it waits in a temporary file. Throws FileError.
class Spool {
public:
    void append(std::string_view text);
    void copyTo(const PieceSink& write);

private:
    QTemporaryFile m_file;
    std::string m_latest;
};

/// Throws FileError.
void copyInPieces(const std::filesystem::path& file, const PieceSink& write);

} // namespace midashi
