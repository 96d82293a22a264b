#include "core/forms/read/form_reader.h"

#include "core/forms/read/entry_reader.h"
#include "core/forms/register/registration.h"
#include "core/image/resample.h"
#include "core/support/error.h"
#include "core/support/parallel.h"

namespace midashi {
namespace {

/// If the page is upside down, the rotation is added to its transform back to the scan.
std::optional<Aligned> identifyEitherWayUp(Straightened& page, const Knowledge& knowledge, const ReadOptions& options,
                                           const std::stop_token& stop)
{
    if (std::optional<Aligned> aligned = identify(page.image, knowledge.forms, stop); aligned || options.rotation)
        return aligned;
    const cv::Size2f size = page.image.size();
    page.toInput = chained(page.toInput, {-1, 0, size.width, 0, -1, size.height});
    return identify(turned(page.image, Rotation::Half), knowledge.forms, stop);
}

} // namespace

Reading readForm(const cv::Mat& scan, const Knowledge& knowledge, const ReadOptions& options,
                 const std::stop_token& stop)
{
    if (!knowledge.networks || !knowledge.vocabulary)
        throw std::invalid_argument("readForm needs the networks and the vocabulary");
    Reading reading{.filing = Filing()};
    if (knowledge.forms.empty())
        return reading;
    Straightened page = levelledForm(scan);
    std::optional<Aligned> aligned = identifyEitherWayUp(page, knowledge, options, stop);
    // Release 0.1 scaled every form by its page size.
    if (Straightened other = aligned ? page : levelledForm(scan, FormScale::ByPage);
        other.image.total() != page.image.total())
        aligned = identifyEitherWayUp(page = std::move(other), knowledge, options, stop);
    if (!aligned)
        return reading;

    const Form& form = *aligned->form;
    const auto inScan = [&](cv::Point2f point) { return page.inInput(aligned->onPage(point)); };
    const auto add = [&](std::vector<Line> lines, std::string_view field, float mostConfidence) {
        for (Line& line : lines) {
            line.field = field;
            for (Character& character : line.characters) {
                const cv::Rect2f box = character.box;
                const cv::Point2f middle = inScan(centreOf(box));
                const auto scale = static_cast<float>(cv::norm(inScan(centreOf(box) + cv::Point2f(1, 0)) - middle));
                character.box = enclosing(boxAround(middle, box.width * scale, box.height * scale));
                character.confidence = std::min(character.confidence, mostConfidence);
            }
            reading.lines.push_back(std::move(line));
        }
    };
    reading.filing = {form.name};
    std::vector<std::size_t> fields;
    for (const FormColumn& column : form.exportedColumns()) {
        fields.push_back(column.field);
        reading.filing->fields.push_back(column.name);
    }
    const Writing writing(*aligned);
    std::vector<std::vector<Line>> entries = mapInParallel(fields, [&](std::size_t field) {
        throwIfCancelled(stop);
        return readEntry(writing.inField(field), form.frames[field], form.labelsOf(field), knowledge, stop);
    });
    for (std::size_t i = 0; i < fields.size(); ++i) {
        const cv::Rect2f box = form.frames[fields[i]].box;
        reading.filing->outlines.push_back(
            {inScan(box.tl()), inScan({box.br().x, box.y}), inScan(box.br()), inScan({box.x, box.br().y})});
        add(std::move(entries[i]), reading.filing->fields[i], 1);
    }
    // Text outside the fields always needs review, however legible it is.
    for (const Entry& note : writing.outside())
        add(readEntry(note, {}, {}, knowledge, stop), OutsideFields, 0.5F);
    finish(reading.lines, scan.size(), options.reject);
    return reading;
}

} // namespace midashi
