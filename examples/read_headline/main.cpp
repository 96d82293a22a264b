#include <midashi/midashi.h>

#include <iostream>

int main(int argc, char** argv)
{
    const midashi::Knowledge knowledge = midashi::loadKnowledge();
    for (int i = 1; i < argc; ++i)
        std::cout << midashi::readHeadline(midashi::loadImage(argv[i]), knowledge).text() << '\n';
}
