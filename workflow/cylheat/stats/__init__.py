"""What a researcher does with the archive's rows: their covariance, a law's score, and a fit."""
