#include "tests/support/pages.h"
#include "tests/support/support.h"

#include <midashi/project.h>
#include <midashi/reader.h>

using namespace midashi::test;
namespace api = midashi::api;

class ApiTest : public QObject {
    Q_OBJECT

private slots:
    void aPageIsATreeOfArticlesBlocksAndLines()
    {
        const Article article = tieredArticle({.count = 2, .lines = 12});
        const cv::Mat1b& image = article.image;
        const api::Page page = m_reader.read({image.data, image.cols, image.rows, 1, image.step});
        COMPARE_TEXT(page.text(), article.headline + '\n' + article.body);
        QVERIFY(page.width() == image.cols && page.number() == 1 && page.articles().size() == 1);
        std::string kinds;
        for (const std::size_t index : page.articles()[0].blocks)
            kinds += page.blocks().at(index).kind + ' ';
        COMPARE_TEXT(kinds, "heading paragraph paragraph ");
        const api::Block& tier = page.blocks().at(1);
        QVERIFY(tier.lines.size() == 12 && tier.lines[0].direction == "vertical");
        QVERIFY(tier.outline.at(0).x == tier.box.x && tier.outline.at(2).y == tier.box.y + tier.box.height);
    }

    void optionsApplyAndBoxesStayOnTheImage()
    {
        const Headline print = typeset("新駅が開業");
        const cv::Mat lying = midashi::turned(print.image, midashi::Rotation::Half);
        const api::Page page =
            api::Reader({.mode = "headline", .rotation = 180}).read({lying.data, lying.cols, lying.rows});
        COMPARE_TEXT(page.text(), "新駅が開業");
        const std::vector<api::Character>& characters = page.blocks().at(0).lines.at(0).characters;
        QVERIFY(page.rotation() == 180 && characters.at(0).box.x > characters.at(4).box.x && page.articles().empty());
    }

    void pagesGoIntoAProjectAndOutAgain()
    {
        const Scratch scratch;
        api::Project project = api::Project::openOrCreate(scratch / "p.midashi");
        project.add(m_reader.read(scratch.writeHeadline("1.png", "街に活気")));
        const std::vector<api::Page> read = m_reader.read(scratch.writeHeadline("2.png", "新駅が開業"));
        project.add(read);

        const api::Project stored = api::Project::open(scratch / "p.midashi");
        const std::vector<api::Hit> hits = stored.find("駅");
        QVERIFY(stored.size() == 2 && hits.size() == 1 && hits[0].page == 1 && hits[0].after == "が開業");
        QCOMPARE(hits[0].box.x, read[0].blocks().at(0).lines.at(0).characters.at(1).box.x);
        COMPARE_TEXT(api::exportedDocument(std::array{stored.page(1)}, "jsonl"), api::exportedDocument(read, "jsonl"));
        QVERIFY(stored.exportTo("txt", scratch / "all.txt").leftOut.empty());
        COMPARE_TEXT(midashi::readFile(scratch / "all.txt"), "街に活気\n新駅が開業\n");

        QCOMPARE(api::exportPages(read, "txt", scratch / "1.png").warnings.size(), 1U);
        QCOMPARE(stored.exportTo("pdf", scratch / "all.pdf").leftOut.size(), 1U);
    }

    void failuresHavePublicTypes()
    {
        const Scratch scratch;
        QVERIFY_THROWS_EXCEPTION(api::FileError, m_reader.read(scratch / "absent.png"));
        QVERIFY_THROWS_EXCEPTION(api::FileError, api::Project::open(scratch.write("p.midashi", "notes")));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, api::Reader({.mode = "tea leaves"}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, m_reader.read(api::ImageView()));
        const std::stop_source stop;
        stop.request_stop();
        QVERIFY_THROWS_EXCEPTION(api::Cancelled, m_reader.read(scratch.writeHeadline("1.png", "街"), stop.get_token()));
    }

private:
    api::Reader m_reader;
};

QTEST_GUILESS_MAIN(ApiTest)
#include "test_api.moc"
