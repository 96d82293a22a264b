#include "core/io/export/clipping.h"

#include "core/image/resample.h"
#include "core/io/export/exporter.h"
#include "core/io/export/output_file.h"
#include "core/io/export/page_flow.h"
#include "core/io/export/page_tree.h"
#include "core/io/qt_bridge.h"

#include <QTemporaryDir>

namespace midashi {

PageText onlyArticle(PageText page, int article)
{
    std::erase_if(page.blocks, [&](const std::vector<Line>& block) { return block.front().article != article; });
    if (!page.layout)
        return page;
    // A block other than a picture is gone once it has no lines.
    const std::vector<int> owners = page.layout->owners();
    for (std::size_t block = 0; block < page.layout->blocks.size(); ++block)
        if (owners[block + 1] != article)
            page.layout->blocks[block].kind = BlockKind::Other;
    return page;
}

void writeClipping(const PageText& page, const std::filesystem::path& target, const Progress& progress)
{
    refuseToOverwrite(target, std::array{page.file});
    const cv::Mat scan = turned(pictureUnder(page), page.rotation);
    const PageText upright = rescaled(turned(page, page.rotation), scan.size());
    int margin = scan.cols;
    for (const Line& line : upright.lines())
        margin = std::min({margin, line.box().width / 2, line.box().height / 2});
    cv::Mat kept(scan.size(), scan.type(), cv::Scalar::all(255));
    cv::Rect whole;
    const PageTree tree(upright);
    for (const ArticleNode& article : tree.articles()) {
        for (const BlockNode& block : article.blocks) {
            const cv::Rect area = clampedTo(scan.size(), grown(block.box, margin));
            scan(area).copyTo(kept(area));
            whole |= area;
        }
    }
    whole = clampedTo(scan.size(), grown(whole, 2 * margin));
    const QString extension = pathToQString(target.extension()).toLower();
    if (extension != u".pdf")
        return writePictureOutput(target, kept(whole).clone(),
                                  extension == u".jpg" || extension == u".jpeg" ? "jpeg" : "png", progress);
    const QTemporaryDir folder;
    if (!folder.isValid())
        throw FileError(target, Cause::Unwritable, folder.errorString().toStdString());
    PageText clipping{toPath(folder.path()) / target.filename().replace_extension(".png"), 0, whole.size()};
    writeFileAtomically(clipping.file, encodeImage(kept(whole).clone()), Durability::Cached);
    for (const std::vector<Line>& block : upright.blocks)
        clipping.blocks.push_back(shifted(block, -whole.tl()));
    writeDocument(Format::Pdf, {&clipping, 1}, target, progress);
}

} // namespace midashi
