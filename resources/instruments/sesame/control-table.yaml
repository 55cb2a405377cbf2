# 4.4.2. The defaults are the table that is in force after power-on.

blocks:
  control-table:
    - {name: INTDIV, type: u8, title: Langmuir clock divider, range: 0..15, default: 15}
    - {name: LMREP, type: u8, title: Langmuir repeats, default: 10, description: Not used.}
    - {name: NSAMP, type: u16, title: Passive samples, range: [1024, 2048, 4096, 8192], default: 8192}
    - {name: SFREQ, type: u16, title: Passive sampling rate, unit: Hz, range: 4095..65535, default: 40000}
    - {name: NSKIP, type: u16, title: Skipped samples, range: 0..1024, default: 512}
    - {name: NBIN, type: u8, title: Spectrum bins, range: 1..10, default: 10}
    - {name: NFREQ, type: u8, title: Frequencies in use, range: 1..20, default: 20}
    - {name: freq00, type: u16, title: Frequency 1, unit: Hz, range: 20..11000, default: 20}
    - {name: freq01, type: u16, title: Frequency 2, unit: Hz, range: 20..11000, default: 60}
    - {name: freq02, type: u16, title: Frequency 3, unit: Hz, range: 20..11000, default: 140}
    - {name: freq03, type: u16, title: Frequency 4, unit: Hz, range: 20..11000, default: 280}
    - {name: freq04, type: u16, title: Frequency 5, unit: Hz, range: 20..11000, default: 400}
    - {name: freq05, type: u16, title: Frequency 6, unit: Hz, range: 20..11000, default: 600}
    - {name: freq06, type: u16, title: Frequency 7, unit: Hz, range: 20..11000, default: 800}
    - {name: freq07, type: u16, title: Frequency 8, unit: Hz, range: 20..11000, default: 1000}
    - {name: freq08, type: u16, title: Frequency 9, unit: Hz, range: 20..11000, default: 1200}
    - {name: freq09, type: u16, title: Frequency 10, unit: Hz, range: 20..11000, default: 1400}
    - {name: freq10, type: u16, title: Frequency 11, unit: Hz, range: 20..11000, default: 1800}
    - {name: freq11, type: u16, title: Frequency 12, unit: Hz, range: 20..11000, default: 2000}
    - {name: freq12, type: u16, title: Frequency 13, unit: Hz, range: 20..11000, default: 2400}
    - {name: freq13, type: u16, title: Frequency 14, unit: Hz, range: 20..11000, default: 3000}
    - {name: freq14, type: u16, title: Frequency 15, unit: Hz, range: 20..11000, default: 3500}
    - {name: freq15, type: u16, title: Frequency 16, unit: Hz, range: 20..11000, default: 5000}
    - {name: freq16, type: u16, title: Frequency 17, unit: Hz, range: 20..11000, default: 6000}
    - {name: freq17, type: u16, title: Frequency 18, unit: Hz, range: 20..11000, default: 7000}
    - {name: freq18, type: u16, title: Frequency 19, unit: Hz, range: 20..11000, default: 8500}
    - {name: freq19, type: u16, title: Frequency 20, unit: Hz, range: 20..11000, default: 10000}
    - {name: ELEC, type: u16, title: Electrode word, hex: true, default: 0x0121, description: Not used. Each active command names its own electrodes.}
