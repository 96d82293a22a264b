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
                m_scratch.write("old/alone_" + toPath(header).stem().string() + ".cpp", uses.toStdString());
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

    void internalHeadersStayBehind()
    {
        QVERIFY(std::filesystem::exists(m_scratch / "prefix/include/midashi/core/network/networks.h"));
        QVERIFY(!std::filesystem::exists(m_scratch / "prefix/include/midashi/core/network/graph.h"));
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
        QCOMPARE(completed("read --mode ''"), "auto form handwriting headline letters numerals page text title");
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
