#pragma once

#include "core/network/outputs.h"
#include "core/network/picture_network.h"

namespace midashi {

/// Marks the lines of a page, their kinds, and its rules, pictures and tables.
class PageNetwork {
public:
    explicit PageNetwork(ModelFile& file) : PageNetwork(file, "pages") {}

    PageMaps map(const cv::Mat1b& page) const;

protected:
    PageNetwork(ModelFile& file, const std::string& part) : m_network(file.take(part)) {}

private:
    PictureNetwork m_network;
};

/// A smaller one that knows five kinds of line and no regions. The layout descriptions of title pages depend on where
/// it ends lines and how it sizes them.
struct TitleLineNetwork : PageNetwork {
    explicit TitleLineNetwork(ModelFile& file) : PageNetwork(file, "title-lines") {}
};

} // namespace midashi
