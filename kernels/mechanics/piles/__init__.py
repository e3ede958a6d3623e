"""Piles as nonlinear beams on nonlinear springs, alone or in a row under a cap beam. Units: kN, m."""
