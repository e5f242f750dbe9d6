"""Findings, the report and the search for fixes."""
