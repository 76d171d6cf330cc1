"""A weighted grammar read off gold phrase trees, which gives any sentence a forest."""
