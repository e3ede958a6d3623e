"""What every pier type and method is written in: checks, rules, keys, steps, prices and the method interface."""
