"""The tasks that take many searches, with one package for each. The modules here serve several of those packages."""
