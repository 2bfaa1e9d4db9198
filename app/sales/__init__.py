"""From a basket to an accepted quote: requests, prices, revisions and what is sent about them."""
