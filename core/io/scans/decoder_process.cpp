// pdfium deliberately aborts on some kinds of damage, and libde265 prints messages. So both run in midashi-decoder.
// That also lets several PDFs be rendered at once, which pdfium does not allow within a process.

#include "core/io/resources.h"
#include "core/io/scans/channel.h"
#include "core/io/scans/decoder_protocol.h"
#include "core/io/scans/page_source.h"
#include "core/support/files.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <mutex>
#include <thread>

namespace midashi {
namespace {

using decoder::Question;

std::filesystem::path decoderProgram()
{
    const std::filesystem::path tail = "libexec/midashi/midashi-decoder";
    std::error_code ignored;
    const auto own = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path().parent_path() / tail;
    return isThere(own) ? own : resourceFolder().parent_path().parent_path() / tail;
}

class DecoderProcess {
public:
    /// Nothing if there is no decoder of this release, or it cannot be started.
    static std::unique_ptr<DecoderProcess> started()
    {
        std::array<int, 2> ends{};
        if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
            return nullptr;
        auto process = std::make_unique<DecoderProcess>(ends[0], ends[1]);
        try {
            return process->channel().receive<int>() == decoder::Greeting ? std::move(process) : nullptr;
        } catch (const Channel::Closed&) {
            return nullptr;
        }
    }

    DecoderProcess(int ours, int theirs) : m_channel(std::make_unique<Channel>(ours))
    {
        const Channel closedAfterwards(theirs);
        posix_spawn_file_actions_t files;
        posix_spawn_file_actions_init(&files);
        posix_spawn_file_actions_adddup2(&files, theirs, STDIN_FILENO);
        for (const int output : {STDOUT_FILENO, STDERR_FILENO})
            posix_spawn_file_actions_addopen(&files, output, "/dev/null", O_WRONLY, 0);
        posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
        // Use a new process group: Ctrl-C would otherwise kill the decoder too, and make the current file look damaged.
        posix_spawnattr_t attributes;
        posix_spawnattr_init(&attributes);
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
        std::string program = decoderProgram();
        const std::array<char*, 2> arguments = {program.data(), nullptr};
        if (posix_spawn(&m_id, program.c_str(), &files, &attributes, arguments.data(), environ) != 0)
            m_id = 0;
        posix_spawnattr_destroy(&attributes);
        posix_spawn_file_actions_destroy(&files);
    }

    /// The decoder exits when the channel is closed.
    ~DecoderProcess()
    {
        m_channel.reset();
        if (m_id != 0)
            waitpid(m_id, nullptr, 0);
    }

    DecoderProcess(const DecoderProcess&) = delete;
    DecoderProcess& operator=(const DecoderProcess&) = delete;

    const Channel& channel() const { return *m_channel; }

private:
    std::unique_ptr<Channel> m_channel;
    pid_t m_id = 0;
};

/// A pool of idle decoders, since starting one takes longer than rendering a small page.
class IdleDecoders {
public:
    static IdleDecoders& shared()
    {
        static IdleDecoders decoders;
        return decoders;
    }

    std::unique_ptr<DecoderProcess> take()
    {
        while (std::unique_ptr<DecoderProcess> process = pop()) {
            try {
                process->channel().send(decoder::Request{Question::Close});
                return process;
            } catch (const Channel::Closed&) {
                continue;
            }
        }
        return DecoderProcess::started();
    }

    void giveBack(std::unique_ptr<DecoderProcess> process)
    {
        try {
            process->channel().send(decoder::Request{Question::Close});
        } catch (const Channel::Closed&) {
            return;
        }
        const std::scoped_lock lock(m_mutex);
        if (m_processes.size() < std::thread::hardware_concurrency())
            m_processes.push_back(std::move(process));
    }

private:
    std::unique_ptr<DecoderProcess> pop()
    {
        const std::scoped_lock lock(m_mutex);
        if (m_processes.empty())
            return nullptr;
        std::unique_ptr<DecoderProcess> process = std::move(m_processes.back());
        m_processes.pop_back();
        return process;
    }

    std::mutex m_mutex;
    std::vector<std::unique_ptr<DecoderProcess>> m_processes;
};

class DistantSource : public PageSource {
public:
    DistantSource(ScanBytes file, std::unique_ptr<DecoderProcess> process)
        : m_file(std::move(file)), m_process(std::move(process))
    {
    }

    ~DistantSource() override
    {
        if (m_process)
            IdleDecoders::shared().giveBack(std::move(m_process));
    }

    DistantSource(const DistantSource&) = delete;
    DistantSource& operator=(const DistantSource&) = delete;

    void open()
    {
        m_file.require(m_process != nullptr);
        m_pageCount = exchange({Question::Open, static_cast<int>(m_file.decoding)},
                               [](const Channel& channel) { return channel.receive<int>(); });
    }

    int pageCount() const override { return m_pageCount; }

    Framing framing(int page) override
    {
        const auto [width, height, dots] = ask(
            {Question::Framing, page}, [](const Channel& channel) { return channel.receive<decoder::PlainFraming>(); });
        return {{width, height}, dots > 0 ? std::optional(cv::Size2d(dots, dots)) : std::nullopt};
    }

    cv::Mat pixels(int page) override
    {
        return ask({Question::Pixels, page}, [](const Channel& channel) {
            const auto head = channel.receive<decoder::PictureHead>();
            cv::Mat picture(head.height, head.width, CV_8UC(head.channels));
            channel.receiveBytes(picture.data, picture.total() * picture.elemSize());
            return picture;
        });
    }

    StatedText text(int page) override
    {
        return ask({Question::Text, page}, [](const Channel& channel) {
            StatedText stated{channel.receiveText()};
            stated.places.resize(channel.receive<std::size_t>());
            channel.receiveBytes(stated.places.data(), stated.places.size() * sizeof(cv::Rect2d));
            return stated;
        });
    }

private:
    /// Restarts the decoder if needed, so that a page that crashed it does not fail the others.
    template <class Read>
    std::invoke_result_t<Read, const Channel&> ask(const decoder::Request& request, const Read& read)
    {
        if (!m_process) {
            m_process = IdleDecoders::shared().take();
            open();
        }
        return exchange(request, read);
    }

    template <class Read>
    std::invoke_result_t<Read, const Channel&> exchange(const decoder::Request& request, const Read& read)
    {
        // The process is reused only if its whole reply was read.
        std::unique_ptr<DecoderProcess> process = std::move(m_process);
        const Channel& channel = process->channel();
        try {
            channel.send(request);
            if (request.question == Question::Open)
                channel.sendText(m_file.bytes);
            if (const auto outcome = channel.receive<decoder::Outcome>(); outcome.failed) {
                std::string detail = channel.receiveText();
                m_process = std::move(process);
                throw FileError(m_file.path, outcome.cause, std::move(detail));
            }
            auto answer = read(channel);
            m_process = std::move(process);
            return answer;
        } catch (const Channel::Closed&) {
            throw FileError(m_file.path, Cause::Damaged);
        }
    }

    ScanBytes m_file;
    std::unique_ptr<DecoderProcess> m_process;
    int m_pageCount = 0;
};

} // namespace

std::unique_ptr<PageSource> openInDecoder(const ScanBytes& file)
{
    std::unique_ptr<DecoderProcess> process = IdleDecoders::shared().take();
    if (!process)
        return nullptr;
    auto source = std::make_unique<DistantSource>(file, std::move(process));
    source->open();
    return source;
}

} // namespace midashi
