#include "core/forms/form_reader.h"

#include "core/forms/field_reader.h"
#include "core/forms/registration.h"
#include "core/image/resample.h"
#include "core/support/error.h"
#include "core/support/parallel.h"

namespace midashi {

Reading readForm(const cv::Mat& scan, const Knowledge& knowledge, const ReadOptions& options,
                 const std::stop_token& stop)
{
    if (!knowledge.networks || !knowledge.vocabulary)
        throw std::invalid_argument("readForm needs the networks and the vocabulary");
    Reading reading{.filing = Filing()};
    if (knowledge.forms.empty())
        return reading;
    Straightened page = levelledForm(scan);
    std::optional<Aligned> aligned = identify(page.image, knowledge.forms, stop);
    if (!aligned && !options.rotation) {
        const cv::Size2f size = page.image.size();
        page.toInput = chained(page.toInput, {-1, 0, size.width, 0, -1, size.height});
        aligned = identify(turned(page.image, Rotation::Half), knowledge.forms, stop);
    }
    if (!aligned)
        return reading;

    page.toInput = chained(page.toInput, aligned->toPage);
    reading.filing = {aligned->form->name, aligned->form->fieldNames()};
    const std::vector<std::size_t> fields = aligned->form->fields();
    std::vector<std::vector<Line>> entries = mapInParallel(fields, [&](std::size_t field) {
        throwIfCancelled(stop);
        return readField(*aligned, field, knowledge, stop);
    });
    for (std::size_t i = 0; i < fields.size(); ++i) {
        const cv::Rect2f box = aligned->form->frames[fields[i]].box;
        const auto corner = [&](float x, float y) { return cv::Point(cv::Point2f(page.toInput * cv::Vec3f(x, y, 1))); };
        reading.filing->outlines.push_back({corner(box.x, box.y), corner(box.br().x, box.y),
                                            corner(box.br().x, box.br().y), corner(box.x, box.br().y)});
        for (Line& line : entries[i]) {
            line.field = reading.filing->fields[i];
            for (Character& character : line.characters)
                character.box = enclosing(page.inInput(character.box));
            reading.lines.push_back(std::move(line));
        }
    }
    finish(reading.lines, scan.size(), options.reject);
    return reading;
}

} // namespace midashi
