#include "core/recognition/neural/warichu.h"

#include "core/image/resample.h"
#include "core/network/reader_network.h"
#include "core/recognition/decode/decoder.h"
#include "core/recognition/decode/line_selection.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

bool isWarichuMark(const Choice& choice)
{
    return firstCodePoint(choice.text) == ReaderNetwork::Warichu;
}

struct Note {
    /// In ems along the line, and in the image.
    float start;
    float end;
    cv::Rect2f box;
    int marks = 1;
};

std::vector<Note> notesIn(const std::vector<Candidate>& candidates)
{
    // In ems. The reader may miss a pair.
    constexpr float MostGap = 0.8F;
    std::vector<Note> notes;
    for (const Candidate& candidate : candidates) {
        if (candidate.presence < 0.5F || !isWarichuMark(candidate.choices.front()))
            continue;
        if (notes.empty() || candidate.start - notes.back().end > MostGap)
            notes.push_back({candidate.start, candidate.end, candidate.box});
        else
            notes.back() = {notes.back().start, candidate.end, notes.back().box | candidate.box,
                            notes.back().marks + 1};
    }
    std::erase_if(notes, [](const Note& note) { return note.marks < 2; });
    return notes;
}

/// The characters of the note's first line and then of its second; none if either is unclear.
std::vector<Candidate> charactersOf(const Note& note, const LineFrame& line, const cv::Mat& image, const ReadHalf& read)
{
    // In ems of the line: the note's type, and the paper that is left around each half.
    constexpr float NoteEm = 0.52F;
    constexpr float Margin = 0.1F;
    constexpr float LeastClarity = 0.5F;
    const Direction direction = line.direction;
    const cv::Rect2f box = oriented(note.box, direction);
    const float middle = centreOf(box).y;
    const float breadth = (NoteEm + Margin) * line.size;
    std::vector<Candidate> characters;
    for (const bool before : {!isVertical(direction), isVertical(direction)}) {
        const cv::Rect2f half(box.x - Margin * line.size, before ? middle - breadth : middle,
                              box.width + 2 * Margin * line.size, breadth);
        const cv::Rect area = enclosing(oriented(half, direction)) & boundsOf(image);
        if (area.empty())
            return {};
        const float across = middle + (before ? -0.5F : 0.5F) * NoteEm * line.size;
        const cv::Point2f corner = area.tl();
        MatchedLine matched =
            read(image(area).clone(),
                 {direction, oriented(cv::Point2f(box.x, across), direction) - corner,
                  oriented(cv::Point2f(box.br().x, across), direction) - corner, NoteEm * line.size, line.aspect});
        if (clarityOf(matched) < LeastClarity)
            return {};
        for (const std::size_t index : plainPath(matched.candidates)) {
            characters.push_back(std::move(matched.candidates[index]));
            characters.back().box += corner;
        }
    }
    return characters;
}

} // namespace

void readWarichu(MatchedLine& line, const cv::Mat& image, const ReadHalf& read)
{
    for (const Note& note : notesIn(line.candidates)) {
        std::vector<Candidate> characters = charactersOf(note, line.frame, image, read);
        if (characters.empty())
            continue;
        std::erase_if(line.candidates, [&](const Candidate& candidate) {
            const float middle = (candidate.start + candidate.end) / 2;
            return middle > note.start && middle < note.end;
        });
        // They share the note's stretch of the line, so that the decoder takes them in this order.
        const float step = (note.end - note.start) / static_cast<float>(characters.size());
        float start = note.start;
        for (Candidate& character : characters) {
            character.start = start;
            character.end = start += step;
            line.candidates.push_back(std::move(character));
        }
        std::ranges::stable_sort(line.candidates, {}, [](const Candidate& one) { return one.start + one.end; });
    }
}

void dropWarichuMarks(std::vector<Candidate>& candidates)
{
    for (Candidate& candidate : candidates)
        std::erase_if(candidate.choices, isWarichuMark);
    std::erase_if(candidates, [](const Candidate& candidate) { return candidate.choices.empty(); });
}

} // namespace midashi
