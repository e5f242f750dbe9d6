"""Parts on joints, and the two proofs that every kind passes."""
