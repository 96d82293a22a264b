#pragma once

#include <exception>
#include <string>

namespace midashi {

/// One end of a socket between two local processes. Every function throws Channel::Closed if the peer has closed it.
class Channel {
public:
    struct Closed : std::exception {};

    /// Takes ownership of the descriptor.
    explicit Channel(int socket) : m_socket(socket) {}
    ~Channel();
    Channel(const Channel&) = delete;
    Channel& operator=(const Channel&) = delete;

    void sendBytes(const void* data, std::size_t size) const;
    void receiveBytes(void* data, std::size_t size) const;

    void sendText(std::string_view text) const;
    std::string receiveText() const;

    template <class Plain>
    void send(const Plain& value) const
    {
        static_assert(std::is_trivially_copyable_v<Plain>);
        sendBytes(&value, sizeof value);
    }

    template <class Plain>
    Plain receive() const
    {
        static_assert(std::is_trivially_copyable_v<Plain>);
        Plain value{};
        receiveBytes(&value, sizeof value);
        return value;
    }

private:
    int m_socket;
};

} // namespace midashi
