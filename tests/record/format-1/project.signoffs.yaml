# Written by calcpack signoff. Keep it with the project.
# A sign-off is current while its calculation still has that fingerprint.
calcpack_signoffs: 1
signoffs:
- calculation: cover
  role: checked
  by: BBB
  date: '2026-12-21'
  fingerprint: 46d6729a52d6a3a3
- calculation: stress
  role: made
  by: AAA
  date: '2026-12-21'
  fingerprint: b154a6521b38321a
- calculation: cover
  role: made
  by: AAA
  date: '2026-12-21'
  fingerprint: 4047e84b8ace7b4c
