"""One visitor's address, bench and history, whichever host shows them."""
