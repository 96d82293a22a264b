#include "core/io/export/citations.h"

#include "core/support/unicode.h"

#include <zlib.h>

#include <map>

namespace midashi {
namespace {

std::vector<std::string> authorsOf(const PageText& page)
{
    std::vector<std::string> authors;
    for (const Line& line : page.lines())
        if (line.field == AuthorsField)
            authors.push_back(line.text());
    return authors;
}

bool hasTitle(const PageText& page)
{
    return page.filing && page.filing->titlePage && !page.textOfField("title").empty();
}

/// BibTeX counts escaped braces too, so they go by name.
std::string forTex(std::string_view text)
{
    constexpr std::string_view Escaped = "#$%&_";
    static const std::map<char, const char*> named = {{'\\', "\\textbackslash{}"},
                                                      {'{', "\\textbraceleft{}"},
                                                      {'}', "\\textbraceright{}"},
                                                      {'~', "\\textasciitilde{}"},
                                                      {'^', "\\textasciicircum{}"}};
    std::string result;
    for (const char letter : text) {
        if (const auto name = named.find(letter); name != named.end())
            result += name->second;
        else
            result.append(Escaped.find(letter) == Escaped.npos ? "" : "\\").push_back(letter);
    }
    return result;
}

/// The ASCII of the file's name, and a checksum of its path and page that keeps like names apart.
std::string keyOf(const PageText& page)
{
    std::string key = page.file.stem().string();
    std::erase_if(key, [](unsigned char letter) { return letter > 127 || std::isalnum(letter) == 0; });
    const std::string path = page.file.string();
    const uLong sum = crc32_z(page.page, reinterpret_cast<const Bytef*>(path.data()), path.size());
    return (key.empty() ? "scan" : key) + ':' + std::to_string(sum);
}

/// RIS has the family name first.
std::string familyFirst(const std::string& name)
{
    const std::size_t space = name.rfind(' ');
    return space == name.npos || !isLatinLetter(firstCodePoint(name))
               ? name
               : name.substr(space + 1) + ", " + name.substr(0, space);
}

} // namespace

std::string bibtexRecord(const PageText& page)
{
    if (!hasTitle(page))
        return {};
    std::string record = "@misc{" + keyOf(page);
    const auto add = [&](const char* name, const std::string& value) {
        if (!value.empty())
            record.append(",\n  ").append(name).append(" = {").append(value).append("}");
    };
    std::string authors;
    for (const std::string& author : authorsOf(page))
        authors.append(authors.empty() ? "" : " and ").append(forTex(author));
    // The second braces keep the printed capitals.
    add("title", '{' + forTex(page.textOfField("title")) + '}');
    add("author", authors);
    add("organization", forTex(page.textOfField("affiliation")));
    add("abstract", forTex(page.textOfField("abstract")));
    add("pages", forTex(page.textOfField("page number")));
    return record + "\n}\n\n";
}

std::string risRecord(const PageText& page)
{
    if (!hasTitle(page))
        return {};
    std::string record;
    const auto add = [&](const char* tag, const std::string& value) {
        if (!value.empty())
            record.append(tag).append("  - ").append(value).append("\r\n");
    };
    add("TY", "GEN");
    add("TI", page.textOfField("title"));
    for (const std::string& author : authorsOf(page))
        add("AU", familyFirst(author));
    add("AD", page.textOfField("affiliation"));
    add("AB", page.textOfField("abstract"));
    add("SP", page.textOfField("page number"));
    return record + "ER  - \r\n\r\n";
}

} // namespace midashi
