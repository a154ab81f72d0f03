"""What the Snakefile uses: digests, receipts and hooks. It loads no numerical library."""
