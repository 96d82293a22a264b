#pragma once

#include <mutex>
#include <optional>

namespace midashi {

/// A value that is initialised on first use, thread-safely. If initialisation throws, the next use tries again.
template <class T>
class Lazy {
public:
    template <class Make>
    const T& get(const Make& make) const
    {
        const std::scoped_lock lock(m_mutex);
        if (!m_value)
            m_value.emplace(make());
        return *m_value;
    }

private:
    mutable std::mutex m_mutex;
    mutable std::optional<T> m_value;
};

} // namespace midashi
