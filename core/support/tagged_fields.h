#pragma once

// Structs in the wire format of Protocol Buffers. Each field has a number, so a reader passes over fields that it does
// not know, and leaves those that are missing at their defaults. One function describes a struct for both directions:
//
//     template <class Fields> static void describe(Fields& fields, Thing& thing) { fields(1, thing.a); ... }
//
// A `Schema` class holds these functions, `isValid(value)` for what was read, and `nameOf` and `assign` for the
// enumerations, which are stored by name. Booleans must be false by default, and strings and lists empty.

#include <protozero/pbf_reader.hpp>
#include <protozero/pbf_writer.hpp>

#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace midashi {

template <class Schema>
class TaggedWriter {
public:
    template <class Value>
    static std::string bytesOf(const Value& value)
    {
        std::string bytes;
        TaggedWriter(bytes).writeFields(value);
        return bytes;
    }

    template <class Value>
    void operator()(protozero::pbf_tag_type tag, const std::optional<Value>& value)
    {
        if (value)
            write(tag, *value);
    }

    template <class Item>
    void operator()(protozero::pbf_tag_type tag, const std::vector<Item>& items)
    {
        for (const Item& item : items)
            write(tag, item);
    }

    template <class Value>
    void operator()(protozero::pbf_tag_type tag, const Value& value)
    {
        if constexpr (std::is_same_v<Value, bool> || std::is_same_v<Value, std::string>)
            if (value == Value())
                return;
        write(tag, value);
    }

private:
    explicit TaggedWriter(std::string& bytes) : m_message(bytes) {}

    template <class Value>
    void writeFields(const Value& value)
    {
        // Writing changes nothing.
        Schema::describe(*this, const_cast<Value&>(value));
    }

    template <class Value>
    void write(protozero::pbf_tag_type tag, const Value& value)
    {
        if constexpr (std::is_same_v<Value, std::string>)
            m_message.add_string(tag, value);
        else if constexpr (std::is_enum_v<Value>)
            m_message.add_string(tag, Schema::nameOf(value));
        else if constexpr (std::is_same_v<Value, float>)
            m_message.add_float(tag, std::isfinite(value) ? value : 0);
        else if constexpr (std::is_unsigned_v<Value>)
            m_message.add_uint64(tag, value);
        else if constexpr (std::is_integral_v<Value>)
            m_message.add_sint32(tag, value);
        else
            // Not as a nested writer, which leaves an empty message out.
            m_message.add_message(tag, bytesOf(value));
    }

    protozero::pbf_writer m_message;
};

/// Throws protozero::exception for bytes that are no such message, or hold a value that is not valid.
template <class Schema>
class TaggedReader {
public:
    template <class Value>
    static void read(protozero::data_view bytes, Value& value)
    {
        for (TaggedReader reader(bytes); reader.m_message.next();) {
            reader.m_pending = reader.m_message.tag();
            Schema::describe(reader, value);
            if (reader.m_pending != 0)
                reader.m_message.skip();
        }
        require(Schema::isValid(value));
    }

    template <class Value>
    void operator()(protozero::pbf_tag_type tag, std::optional<Value>& value)
    {
        if (tag == m_pending)
            take(value.emplace());
    }

    template <class Item>
    void operator()(protozero::pbf_tag_type tag, std::vector<Item>& items)
    {
        if (tag == m_pending)
            take(items.emplace_back());
    }

    template <class Value>
    void operator()(protozero::pbf_tag_type tag, Value& value)
    {
        if (tag == m_pending)
            take(value);
    }

private:
    using Wire = protozero::pbf_wire_type;

    explicit TaggedReader(protozero::data_view bytes) : m_message(bytes) {}

    static void require(bool holds)
    {
        if (!holds)
            throw protozero::exception();
    }

    protozero::pbf_reader& expecting(Wire type)
    {
        require(m_message.wire_type() == type);
        return m_message;
    }

    template <class Value>
    void take(Value& value)
    {
        m_pending = 0;
        if constexpr (std::is_same_v<Value, std::string>)
            value = expecting(Wire::length_delimited).get_string();
        else if constexpr (std::is_enum_v<Value>)
            Schema::assign(value, expecting(Wire::length_delimited).get_string());
        else if constexpr (std::is_same_v<Value, float>)
            value = expecting(Wire::fixed32).get_float();
        else if constexpr (std::is_unsigned_v<Value>)
            value = static_cast<Value>(expecting(Wire::varint).get_uint64());
        else if constexpr (std::is_integral_v<Value>)
            value = expecting(Wire::varint).get_sint32();
        else
            read(expecting(Wire::length_delimited).get_view(), value);
        if constexpr (std::is_signed_v<Value>)
            require(Schema::isValid(value));
    }

    protozero::pbf_reader m_message;
    /// The tag of the current field, until it is consumed.
    protozero::pbf_tag_type m_pending = 0;
};

} // namespace midashi
