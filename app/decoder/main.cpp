// Decodes PDF and HEIF for the program that started it, over the socket on standard input.

#include "core/io/scans/channel.h"
#include "core/io/scans/decoder_protocol.h"
#include "core/io/scans/page_source.h"

#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

using namespace midashi;
using decoder::Question;

namespace {

class Decoder {
public:
    void answerNext()
    {
        const auto request = m_channel.receive<decoder::Request>();
        if (request.question == Question::Open || request.question == Question::Close) {
            m_source.reset();
            m_bytes = request.question == Question::Open ? m_channel.receiveText() : std::string();
            m_bytes.shrink_to_fit();
        }
        if (request.question == Question::Close)
            return;
        limitTime();
        try {
            blamingFile({}, [&] { answer(request); });
        } catch (const FileError& error) {
            m_channel.send(decoder::Outcome{true, error.cause()});
            m_channel.sendText(error.detail());
        }
    }

    void greet() const { m_channel.send(decoder::Greeting); }

private:
    /// Limits the CPU time, since a damaged file may render for ever. The signal ends this process.
    static void limitTime()
    {
        constexpr itimerval MostProcessorTime = {.it_value = {.tv_sec = 120}};
        setitimer(ITIMER_PROF, &MostProcessorTime, nullptr);
    }

    template <class Plain>
    void succeedWith(const Plain& value) const
    {
        m_channel.send(decoder::Outcome{});
        m_channel.send(value);
    }

    void answer(const decoder::Request& request)
    {
        if (request.question == Question::Open) {
            m_source = openPagesHere({{}, m_bytes, static_cast<Decoding>(request.argument)});
            return succeedWith(m_source->pageCount());
        }
        if (!m_source)
            throw FileError({}, Cause::Damaged);
        if (request.question == Question::Framing) {
            const Framing framing = m_source->framing(request.argument);
            succeedWith(decoder::PlainFraming{framing.size.width, framing.size.height,
                                              framing.dotsPerInch.value_or(cv::Size2d()).width});
        } else if (request.question == Question::Pixels) {
            cv::Mat picture = m_source->pixels(request.argument);
            picture = picture.isContinuous() ? picture : picture.clone();
            succeedWith(decoder::PictureHead{picture.cols, picture.rows, picture.channels()});
            m_channel.sendBytes(picture.data, picture.total() * picture.elemSize());
        } else {
            const StatedText stated = m_source->text(request.argument);
            m_channel.send(decoder::Outcome{});
            m_channel.sendText(stated.text);
            m_channel.send(stated.places.size());
            m_channel.sendBytes(stated.places.data(), stated.places.size() * sizeof(cv::Rect2d));
        }
    }

    Channel m_channel{STDIN_FILENO};
    std::string m_bytes;
    std::unique_ptr<PageSource> m_source;
};

} // namespace

int main()
try {
    // No core dumps: a damaged file is expected to crash this process.
    constexpr rlimit NoCoreFile = {0, 0};
    setrlimit(RLIMIT_CORE, &NoCoreFile);
    Decoder decoder;
    decoder.greet();
    for (;;)
        decoder.answerNext();
} catch (const std::exception&) {
    return 0;
}
