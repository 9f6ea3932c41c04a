# Run as a script: writes NAME.cpp into FOLDER, for deak72_embed.
set(signature "const std::map<std::string, std::string>& ${NAME}s()")
set(source "#include \"${NAME}.hpp\"\n\nnamespace deak72 {\n${signature} {\n")
string(APPEND source "  static const std::map<std::string, std::string> all{\n")
foreach(path IN LISTS FILES)
  get_filename_component(name "${path}" NAME)
  file(READ "${path}" content)
  string(APPEND source "{\"${name}\", R\"embedded(${content})embedded\"},\n")
endforeach()
string(APPEND source "  };\n  return all;\n}\n")
string(APPEND source
  "const std::string& ${NAME}(const std::string& name) { return ${NAME}s().at(name); }\n}\n")
file(WRITE "${FOLDER}/${NAME}.cpp" "${source}")
