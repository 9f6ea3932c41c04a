# Run as a script: writes OUTPUT, a C++ file that holds each of FILES under its own name.
set(source "#include \"present/resources.hpp\"\n\n#include <map>\n\n")
string(APPEND source "const std::string& deak72::benchmarks::resource(const std::string& name) {\n"
                     "  static const std::map<std::string, std::string> all{\n")
foreach(path IN LISTS FILES)
  get_filename_component(name "${path}" NAME)
  file(READ "${path}" content)
  string(APPEND source "{\"${name}\", R\"embedded(${content})embedded\"},\n")
endforeach()
string(APPEND source "  };\n  return all.at(name);\n}\n")
file(WRITE "${OUTPUT}" "${source}")
