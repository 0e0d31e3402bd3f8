from tnareport.cli import main

main()
