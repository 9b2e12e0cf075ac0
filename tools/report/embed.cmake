# cmake -DOUTPUT=FILE.cpp -P embed.cmake puts the style sheets and scripts that page/report.html
# names into it, and writes the result as a C++ array.
set(folder ${CMAKE_CURRENT_LIST_DIR}/page)
file(READ ${folder}/report.html page)

string(REGEX MATCHALL "[a-z_/]+\\.(css|js)" names "${page}")
foreach(name ${names})
  file(READ ${folder}/${name} text)
  string(REPLACE "<link rel=\"stylesheet\" href=\"${name}\">" "<style>\n${text}</style>"
         page "${page}")
  string(REPLACE "<script src=\"${name}\"></script>" "<script>\n${text}</script>" page "${page}")
endforeach()

string(HEX "${page}" bytes)
string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
file(WRITE ${OUTPUT} "#include <string_view>
namespace foothold::report {
std::string_view page_template() {
  static constexpr unsigned char kBytes[] = {${bytes}};
  return {reinterpret_cast<const char*>(kBytes), sizeof kBytes};
}
}
")
