from pierfit.studies.cli.app import main

main()
