#include "tests/support/process.h"

#include <QRegularExpression>

using namespace midashi;
using namespace midashi::test;

class InstallTest : public QObject {
    Q_OBJECT

private slots:
    /// Moved after it is installed, so that nothing can lean on the path that it was installed to.
    void initTestCase()
    {
        const Run result = shell("cmake --install '" MIDASHI_BINARY_DIR "' --prefix first; mv first prefix");
        QVERIFY2(result.code == 0, qPrintable(result.err));
    }

    void theCommandLineFindsItsResources()
    {
        QCOMPARE(shell("prefix/bin/midashi-cli read prefix/share/midashi/samples/2-outline.png").out,
                 "桜前線が北上中\n");
        QCOMPARE(
            shell("prefix/bin/midashi-cli form register prefix/share/midashi/more-samples/5* -o a.mform | wc -l").out,
            "8\n");
    }

    void theExampleBuildsAgainstThePackage()
    {
        const Run result =
            shell("cmake -S '" MIDASHI_SOURCE_DIR
                  "/examples/read_headline' -B example -G Ninja -DCMAKE_PREFIX_PATH=$PWD/prefix "
                  "-DCMAKE_CXX_FLAGS='" MIDASHI_SANITIZER_FLAG "' >&2; cmake --build example >&2; "
                  "XDG_DATA_DIRS=$PWD/prefix/share example/read_headline prefix/share/midashi/samples/2-outline.png");
        QVERIFY2(result.out == "桜前線が北上中\n", qPrintable(result.err));
        QCOMPARE(shell("grep -rlF -e '" MIDASHI_SOURCE_DIR "' prefix/lib*/ --include '*.cmake'").code, 1);
    }

    void programsOfTheFirstReleaseStillBuild()
    {
        QStringList rows = toQString(readFile(fixture("released-headers.txt"))).split('\n', Qt::SkipEmptyParts);
        rows.removeFirst();
        QCOMPARE(rows.size(), 113);
        QString all;
        for (const QString& row : rows) {
            QStringList names = row.split(' ');
            const QString header = names.takeFirst();
            const QString uses = "#include <" + header + ">\n" +
                                 names.replaceInStrings(QRegularExpression("^(.+)$"), "using midashi::\\1;\n").join("");
            all += uses;
            // Among the others, a header that has moved could lean on them.
            if (!QFile::exists(MIDASHI_SOURCE_DIR "/" + header))
                m_scratch.write("old/alone_" + QString(header).replace('/', '_').toStdString() + ".cpp",
                                uses.toStdString());
        }
        m_scratch.write("old/main.cpp", all.toStdString() + R"(
            int main(int, char** argv) { std::puts(readHeadline(loadImage(argv[1]), loadKnowledge()).text().c_str()); })");
        const Run result = buildAndRun("old", R"(
            find_package(Midashi REQUIRED)
            file(GLOB sources *.cpp)
            add_executable(program ${sources})
            target_precompile_headers(program PRIVATE <opencv2/core.hpp> <filesystem> <functional> <stop_token>)
            target_link_libraries(program Midashi::io))",
                                       "prefix/share/midashi/samples/2-outline.png");
        QVERIFY2(result.out == "桜前線が北上中\n", qPrintable(result.err));
    }

    void programsOfTheSecondReleaseStillBuildAndWork()
    {
        m_scratch.write("second/declarations.cpp", R"(
            #include <type_traits>
            template <class F> void use(F* f) { F* volatile linked = f; }
            template <class F, class C> void use(F C::*f) { F C::*volatile linked = f; }
            #define JOINED(a, b) a##b
            #define NUMBERED(n) JOINED(uses, n)
            #define BEGIN namespace midashi { void NUMBERED(__COUNTER__)() {
            #define END } }
            #define TYPE(name) static_assert(!std::is_void_v<name>);
            #define TEMPLATE(name) { using midashi::name; }
            #define VALUES(...) [](const auto&...) {}(__VA_ARGS__);
            #define FIELD(name) static_assert(!std::is_void_v<decltype(name)>);
            #define FUNCTION(name, ...) use<__VA_ARGS__>(&name);
            #define CONSTRUCTOR(...) static_assert(std::is_constructible_v<__VA_ARGS__>);
            )" + readFile(fixture("released-api.inc")));
        // It knows no layouts: a page goes into a project and out again by its lines' numbers alone.
        m_scratch.write("second/main.cpp", R"(
            #include <midashi/midashi.h>
            #include <core/headline/network/line_finder.h>
            using namespace midashi;
            int main(int, char** argv)
            {
                const Knowledge knowledge = loadKnowledge();
                const cv::Mat image = loadImage(argv[1]);
                Scan scan{.file = argv[1], .size = image.size()};
                scan.regions[0].lines = readAs(Mode::Text, image, knowledge, {}).lines;
                saveProject({{{std::make_shared<Scan>(scan)}}}, "second.midashi");
                const Project project = loadProject("second.midashi").project;
                const std::vector<PageText> pages = pagesToExport(project, Format::Hocr);
                const Networks& hands = *forHandwriting(knowledge).networks;
                std::printf("%d %d %d %d %d", project.scans[0]->regions[0].isLaidOut(), articlesOf(pages[0])[0].number,
                    exportedDocument(Format::Hocr, pages).find("x_article 1") != std::string::npos,
                    hands.readsHands() && hands.labels().size() < knowledge.networks->labels().size(),
                    !findLines(image, *knowledge.networks, {}).empty());
            })");
        const Run result = buildAndRun("second", R"(
            find_package(Midashi REQUIRED)
            add_executable(program main.cpp declarations.cpp)
            target_link_libraries(program Midashi::io))",
                                       pathToQString(fixture("newspaper.png")));
        QVERIFY2(result.out == "1 1 1 1 1", qPrintable(result.out + result.err));
    }

    void theCoreNeedsNoQt()
    {
        m_scratch.write("plain/main.cpp", R"(
            #include <midashi/midashi.h>
            int main(int, char** argv) { std::printf("%c", int(midashi::Networks(argv[1]).labels().at(2))); })");
        const Run result = buildAndRun("plain", R"(
            set(CMAKE_DISABLE_FIND_PACKAGE_Qt6 ON)
            find_package(Midashi REQUIRED)
            add_executable(program main.cpp)
            target_link_libraries(program Midashi::core))",
                                       "prefix/share/midashi/models/networks.mnet");
        QVERIFY2(result.out == "0", qPrintable(result.err));
    }

    void onlyPublicAndReleasedHeadersHavePaths()
    {
        const Run headers = shell("cd prefix/include/midashi; echo *.h; find core -name '*.h' | wc -l");
        QCOMPARE(headers.out, "document.h error.h export.h midashi.h project.h reader.h\n145\n");
        QCOMPARE(shell("cd prefix/include/midashi; grep -lE 'core/|detail/|opencv|<Q' *.h").out, "midashi.h\n");
        QVERIFY(!std::filesystem::exists(m_scratch / "prefix/include/midashi/detail/network/graph.h"));
    }

    void theCopyrightFileHasTheNotices()
    {
        const std::string text = readFile(m_scratch / "prefix/share/doc/midashi/copyright");
        for (const char* holder :
             {"Nara Institute", "Google Inc.", "Kevin Atkinson", "Henry Schreiner", "Niels Lohmann"})
            QVERIFY2(text.find(holder) != std::string::npos, holder);
    }

    void theDesktopEntryAndManualAreSound()
    {
        const Run entry = shell("desktop-file-validate prefix/share/applications/midashi.desktop; ls "
                                "prefix/share/icons/*/*/*/midashi.svg >&2");
        QVERIFY2(entry.code == 0 && entry.out.isEmpty(), qPrintable(entry.out));
        const Run manual = shell("groff -k -man -Tascii -ww -P-cbou prefix/share/man/man1/*.1");
        QCOMPARE(manual.err, "");
        QVERIFY(manual.out.contains("form register") && manual.out.contains("--skip-existing"));
    }

    void bashCompletes()
    {
        const auto completed = [this](const char* words) {
            return shell(QString("set +e; . prefix/share/bash-completion/completions/midashi-cli; "
                                 "COMP_WORDS=(midashi-cli %1); "
                                 "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _midashi_cli; echo ${COMPREPLY[@]}")
                             .arg(words))
                .out.trimmed();
        };
        QCOMPARE(completed("e"), "export eval");
        QCOMPARE(completed("form re"), "register read");
        QCOMPARE(completed("read a.png --sk"), "--skip-existing");
        QCOMPARE(completed("read --mode ''"), "auto form handwriting headline letters numerals page table text title");
        QCOMPARE(completed("read --dict ''"), "");
    }

private:
    Run shell(const QString& script) const { return runShell(script, m_scratch.path()); }

    Run buildAndRun(const std::string& folder, const std::string& commands, const QString& argument) const
    {
        m_scratch.write(folder + "/CMakeLists.txt",
                        "cmake_minimum_required(VERSION 3.22)\nproject(User CXX)" + commands);
        return shell(QString("cmake -S %1 -B %1/build -G Ninja -DCMAKE_PREFIX_PATH=$PWD/prefix "
                             "-DCMAKE_CXX_FLAGS='" MIDASHI_SANITIZER_FLAG "' >&2; cmake --build %1/build >&2; "
                             "XDG_DATA_DIRS=$PWD/prefix/share %1/build/program %2")
                         .arg(toQString(folder), argument));
    }

    Scratch m_scratch;
};

QTEST_GUILESS_MAIN(InstallTest)
#include "test_install.moc"
