# Slijkerman's European insurers and reinsurers, under their Bloomberg ids. See tails.md.
measures: [failure_measure, joint_crash]
settings:
  tails: { windowDays: all }
universe:
  market: none
  firms:
    # The region only serves to group the four insurers of his table 4.4.
    - { id: ALV.GY.Equity, sector: insurer, region: first-four }
    - { id: INGA.NA.Equity, sector: insurer, region: first-four }
    - { id: G.IM.Equity, sector: insurer, region: first-four }
    - { id: CS.FP.Equity, sector: insurer, region: first-four }
    - { id: AGN.NA.Equity, sector: insurer }
    - { id: AV..LN.Equity, sector: insurer }
    - { id: PRU.LN.Equity, sector: insurer }
    - { id: ZURN.SE.Equity, sector: insurer }
    - { id: MUV2.GY.Equity, sector: reinsurer }
    - { id: SREN.SE.Equity, sector: reinsurer }
    - { id: HNR1.GY.Equity, sector: reinsurer }
    - { id: SCR.FP.Equity, sector: reinsurer }
