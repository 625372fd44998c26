"""The rings of the package, and safe ways to make polynomials and matrices over them."""
