#include "core/support/sealed_file.h"

#include "core/support/error.h"
#include "core/support/files.h"
#include "core/support/sealed_view.h"

#include <boost/endian/buffers.hpp>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <zlib.h>

#include <array>
#include <cstring>

namespace midashi {
namespace {

struct Header {
    std::array<char, 8> magic;
    boost::endian::little_uint32_buf_t version;
    boost::endian::little_uint64_buf_t length;
    boost::endian::little_uint32_buf_t checksum;
};
static_assert(sizeof(Header) == 24);

/// Covers the version too, so that a flipped bit there reads as damage and not as a newer file.
std::uint32_t checksumOf(const Header& header, std::string_view payload)
{
    const auto ofHeader = crc32_z(0, reinterpret_cast<const Bytef*>(&header), offsetof(Header, checksum));
    const auto* bytes = reinterpret_cast<const Bytef*>(payload.data());
    return static_cast<std::uint32_t>(payload.empty() ? ofHeader : crc32_z(ofHeader, bytes, payload.size()));
}

std::uint32_t checkedVersion(const FileKind& kind, std::string_view bytes, const std::filesystem::path& path)
{
    if (bytes.empty())
        throw FileError(path, Cause::Empty);
    if (!bytes.starts_with(kind.magic))
        throw FileError(path, Cause::Foreign);
    Header header{};
    if (bytes.size() < sizeof header)
        throw FileError(path, Cause::Damaged);
    std::memcpy(&header, bytes.data(), sizeof header);
    bytes.remove_prefix(sizeof header);
    if (header.length.value() != bytes.size() || header.checksum.value() != checksumOf(header, bytes))
        throw FileError(path, Cause::Damaged);
    if (header.version.value() > kind.version)
        throw FileError(path, Cause::Newer);
    return header.version.value();
}

/// Falls back to reading the file if it cannot be mapped, which either works or reports the cause.
std::pair<std::shared_ptr<const char>, std::size_t> mappedOrRead(const std::filesystem::path& path)
{
    std::error_code error;
    const std::size_t size = std::filesystem::file_size(path, error);
    if (const int file = error ? -1 : ::open(path.c_str(), O_RDONLY | O_CLOEXEC); file >= 0) {
        void* const start = ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, file, 0);
        ::close(file);
        if (start != MAP_FAILED)
            return {{static_cast<const char*>(start), [=](const char* /*start*/) { ::munmap(start, size); }}, size};
    }
    const auto copy = std::make_shared<const std::string>(readFile(path));
    return {{copy, copy->data()}, copy->size()};
}

} // namespace

std::string seal(const FileKind& kind, std::string_view payload)
{
    Header header{};
    kind.magic.copy(header.magic.data(), header.magic.size());
    header.version = kind.version;
    header.length = payload.size();
    header.checksum = checksumOf(header, payload);
    return std::string(reinterpret_cast<const char*>(&header), sizeof header).append(payload);
}

Unsealed unseal(const FileKind& kind, std::string bytes, const std::filesystem::path& path)
{
    const std::uint32_t version = checkedVersion(kind, bytes, path);
    bytes.erase(0, sizeof(Header));
    return {version, std::move(bytes)};
}

SealedView::SealedView(const FileKind& kind, const std::filesystem::path& path)
{
    const auto [bytes, size] = mappedOrRead(path);
    m_bytes = bytes;
    m_version = checkedVersion(kind, {bytes.get(), size}, path);
    m_payload = std::string_view(bytes.get(), size).substr(sizeof(Header));
}

} // namespace midashi
