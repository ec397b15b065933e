# Prints how many results a C# file's tests should give: one for each [DataRow], or else one for the [TestMethod].
{
  line = $0
  gsub(/\\./, "", line)
  gsub(/'.'/, "", line)
  gsub(/"[^"]*"/, "", line)
  sub(/\/\/.*/, "", line)
  if (inComment && !sub(/^.*\*\//, "", line)) next
  gsub(/\/\*.*\*\//, "", line)
  inComment = sub(/\/\*.*/, "", line)

  methods += gsub(/[[,] *TestMethod *[],(]/, ",", line)
  rows += gsub(/[[,] *DataRow *\(/, "", line)
  if (line ~ /(^|[] \t])(public|internal|private|void) /) {
    total += rows ? rows : methods
    methods = rows = 0
  }
}
END { print total + 0 }
