# The three-year mean of Eling and Pankoke's table A1. See solvency.md.
settings:
  solvency:
    qis5: { days: 780 }
