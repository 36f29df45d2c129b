"""The work that takes many searches, one package for each task. The modules here serve several of them."""
