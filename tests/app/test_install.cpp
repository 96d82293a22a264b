#include "tests/support/process.h"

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
        QCOMPARE(completed("read --mode ''"), "form headline letters numerals page title");
        QCOMPARE(completed("read --dict ''"), "");
    }

private:
    Run shell(const QString& script) const { return runShell(script, m_scratch.path()); }

    Scratch m_scratch;
};

QTEST_GUILESS_MAIN(InstallTest)
#include "test_install.moc"
