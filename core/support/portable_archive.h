#pragma once

// Boost.Serialization archives whose bytes depend on neither the machine nor the Boost release: little-endian
// integers, 32-bit counts checked against the bytes that remain, and none of Boost's own bookkeeping.
// Mark each class with MIDASHI_PLAIN_SERIALIZATION; the version lives in the sealed file's header.

#include "core/support/error.h"

#include <boost/archive/archive_exception.hpp>
#include <boost/archive/detail/common_iarchive.hpp>
#include <boost/archive/detail/common_oarchive.hpp>
#include <boost/endian/conversion.hpp>
#include <boost/serialization/string.hpp>

#include <array>
#include <bit>
#include <concepts>
#include <cstring>
#include <string>
#include <string_view>
#include <vector>

#define MIDASHI_PLAIN_SERIALIZATION(Type)                                                                              \
    BOOST_CLASS_IMPLEMENTATION(Type, boost::serialization::object_serializable)                                        \
    BOOST_CLASS_TRACKING(Type, boost::serialization::track_never)

namespace midashi {

// NOLINTBEGIN(readability-identifier-naming, bugprone-virtual-near-miss): Boost names these.
class PortableWriter : public boost::archive::detail::common_oarchive<PortableWriter> {
public:
    PortableWriter() : common_oarchive(boost::archive::no_header) {}

    const std::string& bytes() const { return m_bytes; }

    template <class T>
    void save_override(const T& value)
    {
        if constexpr (std::is_enum_v<T>)
            save(static_cast<std::underlying_type_t<T>>(value));
        else
            common_oarchive::save_override(value);
    }

    template <class T, std::size_t Size>
    void save_override(const std::array<T, Size>& items)
    {
        for (const T& item : items)
            *this << item;
    }

    template <class T>
    void save_override(const std::vector<T>& items)
    {
        save(static_cast<std::uint32_t>(items.size()));
        if constexpr (std::is_integral_v<T> && sizeof(T) == 1) {
            m_bytes.append(reinterpret_cast<const char*>(items.data()), items.size());
            return;
        }
        for (const T& item : items)
            *this << item;
    }

    template <std::integral T>
    void save(const T& value)
    {
        const T little = boost::endian::native_to_little(value);
        m_bytes.append(reinterpret_cast<const char*>(&little), sizeof little);
    }

    void save(const std::string& text)
    {
        save(static_cast<std::uint32_t>(text.size()));
        m_bytes += text;
    }

    /// Class ids and versions, which plain classes never ask for.
    template <class Bookkeeping>
    void save(const Bookkeeping& /*unused*/)
    {
        throw boost::archive::archive_exception(boost::archive::archive_exception::unregistered_class);
    }

private:
    std::string m_bytes;
};

/// Throws boost::archive::archive_exception when the bytes run out.
class PortableReader : public boost::archive::detail::common_iarchive<PortableReader> {
public:
    explicit PortableReader(std::string_view bytes) : common_iarchive(boost::archive::no_header), m_bytes(bytes) {}

    bool atEnd() const { return m_bytes.empty(); }

    template <class T>
    void load_override(T& value)
    {
        if constexpr (std::is_enum_v<T>)
            value = static_cast<T>(next<std::underlying_type_t<T>>());
        else
            common_iarchive::load_override(value);
    }

    template <class T, std::size_t Size>
    void load_override(std::array<T, Size>& items)
    {
        for (T& item : items)
            *this >> item;
    }

    /// Reserves no more memory than the remaining bytes take, whatever the count claims.
    template <class T>
    void load_override(std::vector<T>& items)
    {
        const auto count = next<std::uint32_t>();
        if constexpr (std::is_integral_v<T> && std::endian::native == std::endian::little) {
            const std::string_view stored = take(count * sizeof(T));
            items.resize(count);
            stored.copy(reinterpret_cast<char*>(items.data()), stored.size());
            return;
        }
        items.clear();
        items.reserve(std::min<std::size_t>(count, 2 * m_bytes.size() / sizeof(T)));
        while (items.size() < count)
            *this >> items.emplace_back();
    }

    template <std::integral T>
    void load(T& value)
    {
        value = next<T>();
    }

    void load(std::string& text) { text = take(next<std::uint32_t>()); }

    template <class Bookkeeping>
    void load(Bookkeeping& /*unused*/)
    {
        throw boost::archive::archive_exception(boost::archive::archive_exception::unregistered_class);
    }

private:
    std::string_view take(std::size_t count)
    {
        if (count > m_bytes.size())
            throw boost::archive::archive_exception(boost::archive::archive_exception::input_stream_error);
        const std::string_view taken = m_bytes.substr(0, count);
        m_bytes.remove_prefix(count);
        return taken;
    }

    template <class T>
    T next()
    {
        T value;
        std::memcpy(&value, take(sizeof value).data(), sizeof value);
        return boost::endian::little_to_native(value);
    }

    std::string_view m_bytes;
};
// NOLINTEND(readability-identifier-naming, bugprone-virtual-near-miss)

/// Fills `values` from exactly these bytes, or throws a FileError that names `path`.
template <class... Values>
void readArchive(std::string_view bytes, const std::filesystem::path& path, Values&... values)
{
    PortableReader archive(bytes);
    try {
        (archive >> ... >> values);
    } catch (const boost::archive::archive_exception&) {
        throw FileError(path, Cause::Damaged);
    }
    if (!archive.atEnd())
        throw FileError(path, Cause::Damaged);
}

} // namespace midashi
