#pragma once

// Classes of documents as data: Fujisawa, Nakano & Kurino's form description language. See docs/layouts.md.

#include <string>
#include <vector>

namespace midashi {

/// How to find one field. It begins on a line that passes every test, and goes on over the like lines below it.
struct FieldRule {
    enum class Pick { First, Last, Largest };
    enum class Content { Any, Latin, Japanese, Names, Number };
    struct Range {
        float least = 0;
        float most = 1e6F;

        bool holds(float value) const { return value >= least && value <= most; }
    };

    std::string name;
    bool required = false;
    Pick pick = Pick::First;
    /// Where the first line's middle lies, in shares of the page's width and height.
    Range across;
    Range down;
    /// Its em in ems of the body type, and its length in its own ems.
    Range size;
    Range length;
    /// An earlier field that it lies below, and by at most how many ems of the body type.
    std::string below;
    float within = 1e6F;
    std::vector<Content> contents;
    /// The first line must begin with one of `heading`, which is then dropped, and hold one of `has`.
    std::vector<std::string> heading;
    std::vector<std::string> has;
    /// No line may hold one of these.
    std::vector<std::string> lacks;
    /// The most rows of text, and the widest gap between two of them, in ems.
    int rows = 1;
    float gap = 1;
};

struct LayoutClass {
    std::string name;
    /// In the order in which they are looked for. Several rules for one field are tried in turn.
    std::vector<FieldRule> rules;
    /// Such a class is tried only where the title model finds no title.
    bool builtIn = false;
};

} // namespace midashi
