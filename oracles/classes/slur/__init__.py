"""Single look-ahead unit resolution (SLUR), which solves several easy classes without recognising them."""
