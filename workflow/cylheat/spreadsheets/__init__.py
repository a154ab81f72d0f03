"""Read and write tables as people save them. It knows nothing of heat transfer."""
