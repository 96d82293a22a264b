#include "core/io/scans/channel.h"

#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>

namespace midashi {
namespace {

template <class Move>
void moveAll(std::size_t size, const Move& moveFrom)
{
    for (std::size_t done = 0; done < size;) {
        const ssize_t moved = moveFrom(done);
        if (moved == 0 || (moved < 0 && errno != EINTR))
            throw Channel::Closed();
        done += std::max<ssize_t>(moved, 0);
    }
}

} // namespace

Channel::~Channel()
{
    close(m_socket);
}

void Channel::sendBytes(const void* data, std::size_t size) const
{
    moveAll(size, [&](std::size_t done) {
        return ::send(m_socket, static_cast<const char*>(data) + done, size - done, MSG_NOSIGNAL);
    });
}

void Channel::receiveBytes(void* data, std::size_t size) const
{
    moveAll(size, [&](std::size_t done) { return recv(m_socket, static_cast<char*>(data) + done, size - done, 0); });
}

void Channel::sendText(std::string_view text) const
{
    send(text.size());
    sendBytes(text.data(), text.size());
}

std::string Channel::receiveText() const
{
    std::string text(receive<std::size_t>(), '\0');
    receiveBytes(text.data(), text.size());
    return text;
}

} // namespace midashi
