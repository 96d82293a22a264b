#include "core/io/export/spool.h"

#include "core/io/qt_bridge.h"

#include <QDir>

namespace midashi {
namespace {

constexpr qint64 PieceBytes = 1 << 20;

} // namespace

void Spool::append(std::string_view text)
{
    m_latest += text;
    if (std::ssize(m_latest) < PieceBytes)
        return;
    if (!(m_file.isOpen() || m_file.open()) ||
        m_file.write(m_latest.data(), std::ssize(m_latest)) != std::ssize(m_latest) || !m_file.flush())
        throw FileError(toPath(QDir::tempPath()), Cause::Unwritable, m_file.errorString().toStdString());
    m_latest.clear();
}

void Spool::copyTo(const PieceSink& write)
{
    if (m_file.isOpen())
        copyInPieces(toPath(m_file.fileName()), write);
    write(m_latest);
}

void copyInPieces(const std::filesystem::path& file, const PieceSink& write)
{
    QFile source(pathToQString(file));
    while ((source.isOpen() || source.open(QIODevice::ReadOnly)) && source.error() == QFile::NoError && !source.atEnd())
        write(source.read(PieceBytes).toStdString());
    if (source.error() != QFile::NoError)
        throw FileError(file, Cause::Unreadable, source.errorString().toStdString());
}

} // namespace midashi
